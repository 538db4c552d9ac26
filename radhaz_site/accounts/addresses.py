"""Where a request comes from, and which addresses count as one client."""

from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest

_NO_ADDRESS = "0.0.0.0"
# A subscriber is given at least this much, and may use any address in it.
_IPV6_PREFIX_BITS = 64


def _parsed(text: str) -> IPv4Address | IPv6Address | None:
    """Proxies add quotes, brackets, ports and zones, or write a word such as "unknown"."""
    text = text.strip(' \t"')
    spellings = [text[1:].partition("]")[0]] if text.startswith("[") else [text, text.rpartition(":")[0]]
    for spelling in spellings:
        with suppress(ValueError):
            address = ip_address(spelling.partition("%")[0])
            return (address.ipv4_mapped or address) if isinstance(address, IPv6Address) else address
    return None


def client_address(request: HttpRequest) -> str:
    """Always a plain IP address. If the trusted proxy gives none, it is the proxy's own."""
    address = _parsed(request.META.get("REMOTE_ADDR", ""))
    if settings.TRUSTED_PROXY == "*" or (address and address == _parsed(settings.TRUSTED_PROXY)):
        # The proxy wrote the last entry. Any before it are the client's own claims.
        address = _parsed(request.META.get("HTTP_X_FORWARDED_FOR", "").rpartition(",")[2]) or address
    return str(address or _NO_ADDRESS)


def client_network(text: str) -> str:
    """What throttling counts as one client: an IPv4 address, or the /64 of an IPv6 address."""
    address = _parsed(text)
    if isinstance(address, IPv6Address):
        return str(ip_network((address, _IPV6_PREFIX_BITS), strict=False))
    return str(address or text)
