"""What to say and draw for each phase of a recorded run."""

from importlib import import_module
from pkgutil import walk_packages

# Importing a module registers its phases and looks, so a new file needs no mention anywhere.
for _module in walk_packages(__path__, f"{__name__}."):
    import_module(_module.name)
