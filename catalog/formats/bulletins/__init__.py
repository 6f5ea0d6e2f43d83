"""Text bulletins: events with their origins, magnitudes and picks."""
