"""The usual parts, written once for the bank and for questions that are only a model."""
