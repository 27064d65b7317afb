"""The player's keys, and decimal commas, on keyboards other than the American one."""

from playwright.sync_api import Page, expect

from tests.browser.player.alone import film_of, open_blank, show

# What a key types, its place on QWERTY, and what it counts as.
KEYS = {
    "Russian": [("к", "KeyR", "r"), ("Ц", "KeyW", "w"), (".", "Slash", "."), ("3", "Digit3", "3")],
    "Greek": [("ρ", "KeyR", "r"), (";", "KeyQ", "q")],
    "Hebrew": [("ר", "KeyR", "r"), ("/", "KeyQ", "q"), ("'", "KeyW", "w")],
    "Arabic": [("لا", "KeyB", "b"), ("\u0650", "KeyA", "a"), ("]", "KeyD", "d")],
    "Thai": [("\u0e37", "KeyN", "n"), ('"', "KeyW", "w")],
    "AZERTY": [("a", "KeyQ", "a"), ("z", "KeyW", "z"), (",", "KeyM", ",")],
    "Dvorak": [("p", "KeyR", "p"), (",", "KeyW", ","), (".", "KeyE", "."), ("'", "KeyQ", "'"), (";", "KeyZ", ";")],
    "Turkish F": [("ı", "KeyR", "ı")],
}
COMMAS = {
    "2,5": "2.5",
    "２，５": "２.５",
    "0,125": "0.125",
    "０、１２５": "０.１２５",
    "1,000": "1,000",
    "－１，０００": "－１,０００",
}


def test_a_russian_keyboard_restarts_and_a_dvorak_key_in_the_same_place_does_not(page: Page) -> None:
    player = show(page, film_of(method="gso", iterations=5))
    keyboard = page.context.new_cdp_session(page)  # Playwright's own has only the American layout
    player.press("End")
    for key, frame in [("p", 20), ("к", 0)]:
        for kind in ("keyDown", "keyUp"):
            keyboard.send("Input.dispatchKeyEvent", {"type": kind, "key": key, "code": "KeyR"})
        expect(player).to_have_attribute("data-frame", str(frame))


def test_what_each_layouts_keys_and_commas_count_as(page: Page) -> None:
    open_blank(page)
    keys = [key for layout in KEYS.values() for key in layout]
    read = """async ([keys, numbers]) => {
      const [{ latinKey }, { withPoint }] = [await import("./controls/letters.js"), await import("./live/inputs.js")];
      return [keys.map(([key, code]) => latinKey({ key, code })), numbers.map(withPoint)];
    }"""
    assert page.evaluate(read, [keys, list(COMMAS)]) == [[meant for _, _, meant in keys], list(COMMAS.values())]
