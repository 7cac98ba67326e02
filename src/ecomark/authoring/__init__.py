"""What an exercise file imports."""
