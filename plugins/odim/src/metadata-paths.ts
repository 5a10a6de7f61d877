// ODIM metadata is carried by path, such as `how/rsp/sigproc`. An attribute's own name may hold a slash, so it is escaped.

export function joinPath(folder: string, name: string): string {
  const escaped = name.replaceAll('%', '%25').replaceAll('/', '%2F');
  return folder === '' ? escaped : `${folder}/${escaped}`;
}

export function splitPath(path: string): string[] {
  return path.split('/').map((name) => name.replaceAll('%2F', '/').replaceAll('%25', '%'));
}
