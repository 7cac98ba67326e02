"""Typed text to a tree to a verdict."""
