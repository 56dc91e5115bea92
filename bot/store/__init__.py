"""What is kept in SQLite, and the only code that speaks SQL."""
