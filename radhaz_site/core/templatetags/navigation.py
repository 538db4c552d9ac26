from django import template
from django.urls import reverse
from django.utils.html import format_html

register = template.Library()


@register.simple_tag(takes_context=True)
def nav_link(context: template.RequestContext, route: str, label: str, *args: object) -> str:
    """A link that marks itself on its own page, and a top-level one on the pages below it too."""
    url, path = reverse(route, args=args), context.request.path
    here = path == url or (path.startswith(url) and url.strip("/").count("/") != 1)
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, "page" if here else "false", label)
