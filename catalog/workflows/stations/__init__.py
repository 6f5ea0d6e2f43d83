"""Sites: listing them, merging their entries, editing and checking them."""
