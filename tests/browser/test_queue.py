"""Heavy studies take turns, leave the sliders alone, and stop when their visitor goes."""

from contextlib import AsyncExitStack

from tests.browser.visitor import in_own_thread, visit

MAP = {"view": "map", "repeats": 25, "method": "cs", "landscape": "quartic"}  # its noise allows no batches


def test_a_second_map_waits_for_the_first_and_starts_when_that_visitor_leaves(app_url):
    async def room():
        async with AsyncExitStack() as later:
            async with visit(app_url, "tune", seed=1000, **MAP) as first:
                assert await first.until(" runs")
                second = await later.enter_async_context(visit(app_url, "tune", seed=2000, **MAP))
                assert await second.until("number 1 in the queue")
                async with visit(app_url, "tune", seed=3000, **MAP) as impatient:
                    assert await impatient.until("number 2 in the queue")
                async with visit(app_url, "cuckoo") as student:
                    await student.until()
                    await student.ask(pa=0.6)
                    await student.until()
                    assert (student.link["pa"], student.faults) == ("0.6", [])
            assert await second.until(" runs")
            # Had the first map gone on to its end, it would now be there at once.
            async with visit(app_url, "tune", seed=1000, **MAP) as back:
                assert await back.until("number 1 in the queue")

    in_own_thread(room())
