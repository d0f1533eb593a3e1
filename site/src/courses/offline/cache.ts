/** The one cache of a site. Its name has the site's folder, so that two copies on one host stay apart. */
export function cacheNameFor(address: string): string {
  return `tidelight ${new URL(".", address).pathname}`;
}
