"""Zone files that are jinja2 templates. No format of its own: what they render is read."""
