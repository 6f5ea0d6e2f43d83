"""Double-difference relocation (Waldhauser & Ellsworth 2000)."""
