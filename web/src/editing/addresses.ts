/** The addresses of links and images, as they are to stand in the source. */

const EMAIL = /^[^\s@/:]+@[^\s@/]+\.\w+$/;
const DOMAIN = /^([\p{L}\p{M}\p{N}_-]+\.)+(?<ending>\p{L}{2,})(:\d+)?([/?#]|$)/u;
const FILE_ENDINGS =
  /^(html?|md|leo|elm|pdf|png|jpe?g|gif|svg|webp|txt|csv|json|xml|zip|css|js|php|mp[34]|docx?|xlsx?)$/i;

/** `example.org` and `ann@example.org` as addresses that work. `about.html` is a file, and stays. */
export function completed(address: string): string {
  if (EMAIL.test(address)) return `mailto:${address}`;
  const ending = DOMAIN.exec(address)?.groups?.ending;
  return ending && !FILE_ENDINGS.test(ending) ? `https://${address}` : address;
}

/** The frame is at `/page/KEY/`, followed by the folder of its page. Each page that is opened gets another key. */
const FRAME_ROOT = /^\/page\/[^/]+\//;

/** A browser makes the addresses in copied text absolute. Those that lead to the editor are made the page's own again. */
export function withoutEditor(address: string): string {
  const url = URL.parse(address);
  if (url?.host !== location.host) return address;
  const end = url.search + url.hash;
  if (url.pathname === location.pathname) return readable(url.hash);
  if (!FRAME_ROOT.test(url.pathname)) return readable(url.pathname + end);
  const [from, to] = [location, url].map(({ pathname }) => pathname.replace(FRAME_ROOT, "").split("/"));
  while (from.length > 1 && to.length > 1 && from[0] === to[0]) {
    from.shift();
    to.shift();
  }
  return readable(("../".repeat(from.length - 1) + to.join("/") || "./") + end);
}

/** With the letters outside ASCII as themselves. */
function readable(address: string): string {
  try {
    return address.replace(/(%[89a-f][\da-f])+/gi, decodeURIComponent);
  } catch {
    return address;
  }
}
