"""The search for certificates of theorems in q, whose results are trusted only once checked."""
