/** Whether a module is a script of the application's, rather than a package's, an asset or a plugin's. */
export function isOwnScript(id: string): boolean {
  const [path = '', query = ''] = id.split('?');
  if (id.startsWith('\0') || path.includes('/node_modules/')) return false;
  if (path.endsWith('.html')) return query.includes('html-proxy') && query.endsWith('.js');
  return /\.(m?[jt]s|[jt]sx)$/.test(path) && !/(^|&)(raw|url|(shared)?worker)(&|$)/.test(query);
}
