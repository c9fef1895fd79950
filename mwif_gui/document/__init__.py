"""The graph being edited, its selection and its undo history. Nothing here knows a widget."""
