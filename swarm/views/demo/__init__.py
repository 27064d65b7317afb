"""The page on which a demo is prepared and presented."""
