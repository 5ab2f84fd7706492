// Node.js runs this in its loader's thread, once a plug-in is wanted. The build makes it a file of its own.
import type { ResolveHook } from 'node:module';

export const resolve: ResolveHook = (specifier, context, next) => {
  // Classes and injection tokens must be those of the running copy, whichever one the plug-in was installed with.
  if (/^septet($|\/)/.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  if (!specifier.startsWith('septet-plugin:')) return next(specifier, context);
  const { module = '', from } = Object.fromEntries(new URL(specifier).searchParams);
  return next(module, { ...context, parentURL: from });
};
