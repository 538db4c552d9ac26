"""Working on the Site tab's plan in a browser, by places on the site."""

_PIXEL_AT = """async (place) => {
  const { toScreen } = await import("/static/stations/plan/view.js");
  const frame = document.getElementById("plan-frame");
  const { left, top } = frame.getBoundingClientRect();
  const [x, y] = toScreen(place);
  return [left + frame.clientLeft + x, top + frame.clientTop + y];
}"""


def wait_for_map(page):
    page.locator('#plan-map[aria-busy="false"]').wait_for(state="attached")


def pixel_at(page, east_m, north_m):
    return page.evaluate(_PIXEL_AT, [east_m, north_m])


def click_at(page, *places_m):
    for place_m in places_m:
        page.mouse.click(*pixel_at(page, *place_m))


def hold_and_move(page, from_m, to_m):
    page.mouse.move(*pixel_at(page, *from_m))
    page.mouse.down()
    page.mouse.move(*pixel_at(page, *to_m), steps=2)


def drag(page, from_m, to_m):
    hold_and_move(page, from_m, to_m)
    page.mouse.up()
