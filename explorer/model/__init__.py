"""What the app is about: a recipe, its run, a view of it, a link to all three, a lesson."""
