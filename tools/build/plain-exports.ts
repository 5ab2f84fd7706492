import type { Plugin } from 'rolldown';

const GETTER =
  /^Object\.defineProperty\(exports, ['"]([\w$]+)['"], \{\s*enumerable: true,\s*get: function \(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/gm;
/** Functions, constants and classes, and the variables in which the bundler keeps modules. */
const CONSTANT =
  /^(?:(?:async )?function\*? |const |var (?=[\w$]+ = class\b|\w+_(?:exports|default)[\w$]* = |(?:require|import|init)_[\w$]+ = ))([\w$]+)/gm;

/**
 * The bundler exports everything from a CommonJS chunk through a getter, in case it changes. V8 then looks the name up
 * at every call between chunks, and inlines none of them. So what cannot change becomes a plain property.
 */
export const plainExports: Plugin = {
  name: 'plain-exports',
  renderChunk(code) {
    const constants = new Set(Array.from(code.matchAll(CONSTANT), ([, name]) => name));
    return code.replace(GETTER, (getter, name: string, value: string) =>
      constants.has(value) ? `exports.${name} = ${value};` : getter,
    );
  },
};
