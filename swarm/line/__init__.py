"""A tab's one line to the engine, which carries films, previews and strips. Both hosts answer it with this code."""
