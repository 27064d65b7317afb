"""Which pages there are. A page's file name is its URL."""

MENUS = {
    "": {
        "home": "Home",
        "cockroach": "Cockroaches",
        "glowworm": "Glowworms",
        "cuckoo": "Cuckoos",
        "classics": "Particles",
        "compare": "Compare",
        "tune": "Tune",
        "lessons": "Lessons",
    },
    "Try it": {
        "hunt": "Hunt by hand",
        "invent": "Invent a swarm",
        "demo": "Prepare a demo",
        "classroom": "Classroom and homework",
    },
    "Papers": {"papers": "Rerun the tables", "solar": "Solar cell"},
}
TITLES = {page: title for menu in MENUS.values() for page, title in menu.items()}
HIDDEN_PAGES = {"workbench": "Your answer"}  # a student's screen shows this page in an iframe
# On a phone the navigation is out of sight, so these pages say what they are.
PURPOSES = {
    "compare": "Several methods search one landscape from the same start.",
    "tune": "See what one parameter does.",
    "solar": "A swarm fits an equation to a cell's current and voltage.",
}
