"""Heavy studies take turns, leave the sliders alone, and stop when their visitor goes."""

from tests.browser.visitor import in_own_thread, visit

MAP = {"view": "map", "repeats": 25, "method": "cs", "landscape": "quartic"}  # its noise allows no batches


def test_two_maps_go_on_together_and_one_stops_when_its_visitor_leaves(app_url):
    async def room():
        async with visit(app_url, "tune", seed=1000, **MAP) as first:
            assert await first.until(" runs")
            async with visit(app_url, "tune", seed=2000, **MAP) as second:
                assert await second.until("Median error")  # its first picture
                assert await first.until(" runs")
                async with visit(app_url, "cuckoo") as student:
                    await student.until()
                    await student.ask(pa=0.6)
                    await student.until()
                    assert (student.link["pa"], student.faults) == ("0.6", [])
        # Had the first map gone on to its end, it would be there at once.
        async with visit(app_url, "tune", seed=1000, **MAP) as back:
            assert await back.until("map-stop")

    in_own_thread(room())
