"""Deciding whether two trees mean the same."""
