import pytest

from swarm.export.request import request_from
from swarm.lessons.files import read_lesson
from swarm.scenario.links import parse_own_query
from swarm.views.player.takeaway import documents, look_note
from swarm.views.visit import Visit


def taken(page, link, frame=0, **place):
    """The visit with Take away open, and its request."""
    visit = Visit()
    visit.open(page, parse_own_query(link))
    assert not visit.settings.problems
    place = {"view": [[0, 1], [0, 1]], "followed": None, "panel": 0, "tick": frame, "frames": [frame]} | place
    visit.take({"kind": "export", "player": f"{visit.settings.form.name}-player", "place": place})
    return visit, request_from(visit.settings.value, place)


@pytest.mark.parametrize(
    ("page", "link"),
    [
        ("glowworm", "method=agso&preset=paper&population=9&iterations=4&changes=3:rho=0.1;2:shift=0.5,1"),
        ("cuckoo", "formula=\\frac{x}{2}%09-%0A\\tanh(y²)&goal=highest&box=-2,3,0,1e-3&iterations=3"),
        ("invent", "move=x%2Ba*rand*(best - x)&iterations=3"),
        ("compare", "panels=2&b.method=rule&evaluations=200&changes=2:shift=1&a.changes=2:w=1&measure=spread"),
    ],
)
def test_a_lesson_made_from_a_run_opens_with_that_run(page, link):
    visit, request = taken(page, link, curve="spread")
    content = documents(visit, request)[1].content.encode()
    visit.open("lessons", {})
    visit.take({"kind": "lesson", "content": content})
    assert (visit.upload_problem, visit.course.encoding_warning, visit.settings.problems) == ("", "", [])
    assert visit.settings.value == request.subject
    assert read_lesson(content).curve == "spread"


def test_a_large_swarm_is_shrunk_for_its_worksheet_and_the_dialog_stays():
    visit, request = taken("cuckoo", "iterations=5", frame=4)
    sheet = documents(visit, request)[2]
    assert sheet.problem == "A worksheet has room for 6 nests, and this swarm has 40."
    for command in sheet.shrink:
        visit.take(command)
    assert "iteration 3</h1>" in documents(visit, request_from(visit.settings.value, visit.export["place"]))[2].content


def test_a_hidden_population_is_not_offered_for_shrinking():
    assert not documents(*taken("cuckoo", "iterations=5&hide=population"))[2].shrink


def test_the_dialog_says_when_a_file_lacks_the_look():
    footprints, seeds = (taken("cuckoo", "iterations=5", look=look)[1] for look in ("footprints", "seeds"))
    assert look_note(footprints, "gif") == "It shows the flat map, not the footprints."
    assert look_note(footprints, "html") == ""
    assert "not the nine seeds" in look_note(seeds, "html")
