from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import urlencode

register = template.Library()

_OTHER_SEARCHES = {
    "stations:list": ("reports:library", "the library of approved exhibits"),
    "reports:library": ("stations:list", "the stations"),
}


@register.simple_tag(takes_context=True)
def aria_current(context: template.RequestContext, route: str, *args: object) -> str:
    """A link is current on its own page, and a top-level one on the pages below it too."""
    url, path = reverse(route, args=args), context["request"].path
    return "page" if path == url or (path.startswith(url) and url.strip("/").count("/") != 1) else "false"


@register.simple_tag(takes_context=True)
def nav_link(context: template.RequestContext, route: str, label: str, *args: object) -> str:
    url = reverse(route, args=args)
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, aria_current(context, route, *args), label)


@register.simple_tag(takes_context=True)
def other_search(context: template.RequestContext) -> dict[str, str]:
    """The same words in the other list, for someone who may search both."""
    request = context["request"]
    other = request.resolver_match and _OTHER_SEARCHES.get(request.resolver_match.view_name)
    query = request.GET.get("q", "").strip()
    if not (other and query and request.user.sees_stations):
        return {}
    route, where = other
    return {"url": f"{reverse(route)}?{urlencode({'q': query})}", "where": where, "query": query}
