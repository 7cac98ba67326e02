"""The steps of a lecturer's week, each joining the course's records to the renderer."""
