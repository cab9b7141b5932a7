"""The proxy that the environment names for an address."""

from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass


def proxy_for(url: str) -> str | None:
    """Follows `https_proxy`, `http_proxy`, `all_proxy` and `no_proxy`. Only HTTP proxies can be used."""
    address = urlsplit(url)
    proxies = getproxies()
    proxy = proxies.get(address.scheme) or proxies.get("all")
    if not proxy or proxy_bypass(address.netloc):
        return None
    proxy = proxy if "://" in proxy else f"http://{proxy}"
    # `all_proxy` often names a SOCKS proxy, which aiohttp cannot speak to.
    return proxy if address.scheme in proxies or proxy.startswith("http") else None
