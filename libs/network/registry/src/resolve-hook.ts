// Node.js runs this in its loader's thread, once a plug-in is wanted. The build puts it in dist/, beside zod.js.
import type { ResolveHook } from 'node:module';

export const resolve: ResolveHook = async (specifier, context, next) => {
  const inSeptet = { ...context, parentURL: import.meta.url };
  // Classes and injection tokens must be those of the running copy, whichever one the plug-in was installed with.
  if (/^septet($|\/)/.test(specifier)) return next(specifier, inSeptet);
  if (specifier.startsWith('septet-plugin:')) {
    const { module = '', from } = Object.fromEntries(new URL(specifier).searchParams);
    return next(module, { ...context, parentURL: from });
  }
  try {
    return await next(specifier, context);
  } catch (error) {
    // Every layer has a schema for its options, and a plug-in of one file should need no installation for that.
    if (specifier === 'zod') return next('./zod.js', inSeptet);
    throw error;
  }
};
