from ipaddress import ip_address
from urllib.parse import urlsplit


def require_loopback(url):
    host = urlsplit(str(url)).hostname
    try:
        allowed = ip_address(host).is_loopback
    except ValueError:
        allowed = False
    assert allowed, f"a test may reach only its own fakes, not {host}"
