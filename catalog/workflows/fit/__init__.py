"""The `fit` commands: the methods of three north-east Indian studies, on any selection."""
