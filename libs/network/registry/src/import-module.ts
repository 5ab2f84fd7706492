// A file of its own, and so a chunk: the others are loaded in a way that cannot import a module from outside the build.
export function importModule(url: string): Promise<unknown> {
  return import(url);
}
