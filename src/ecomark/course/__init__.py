"""Assignments, rosters, the issued record, submissions and marks."""
