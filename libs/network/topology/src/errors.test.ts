import { expect, test } from 'vitest';
import { errorOf, GRAPH, LAB } from './testing/layers.ts';

const lab = (from, to) => LAB.replace(from, to);

test('a missing layer is named, with the line and the remedy', () => {
  expect(errorOf(lab('[transport, ', '[app, '))).toBe(
    'lab.yaml:10: host "beta": app needs a transport service below it, but the next layer is link.\n' +
      'Add "transport" between them.',
  );
});

test.each([
  ['a mistyped layer', lab('- app', '- ap'), /:5: host "alpha": there is no layer "ap".\nDid you mean "app"\?/],
  ['a mistyped section', lab('media', 'medai'), /:11: .*\nDid you mean "media"\?/],
  ['a mistyped option', lab('replicas', 'clas'), /:7: .* no option "clas".\nDid you mean "class"\?/],
  ['a mistyped common key', lab('replicas', 'replica'), /:7: .*\nDid you mean "replicas"\?/],
  ['a mistyped nested option', lab('replicas: 2', 'routes: [{ to: a, too: b }]'), /"routes.0.too".\nDid you mean "to"/],
  ['a missing option', lab('replicas: 2', 'routes: [{}]'), /:7: .*"routes.0.to" is missing/],
  ['a mistyped medium', lab('over: lan', 'over: lam'), /:8: .*\nDid you mean "lan"\?/],
  ['an option out of range', lab('0.05', '5'), /:12: medium "lan": option "loss": .*1/],
  ['an option given twice', lab('replicas: 2', 'class: 4\n        Class: 4'), /:8: "class" is given twice/],
  ["a layer's own refusal", lab('replicas: 2', 'class: 0'), /:7: host "alpha": transport: class 0 .*\nUse class 4/],
  ['no replicas', lab('replicas: 2', 'replicas: 0'), /:7: .* from 1 to 60/],
  ['a link on nothing', lab('{ layer: link, over: lan }', 'link'), /:8: .* has none.\nGive it "over: lan"/],
  ['a medium in a stack', lab('- app', '- medium'), /:5: .*\nDeclare it under "media"/],
  ['options under a layer', lab('- app', '- app: { tsap: x }'), /:5: .*\nWrite "- layer: app"/],
  ['two layers of one name', lab('- app', '- app\n      - app'), /:6: .* same name as the layer on line 5/],
  ['two hosts of one name', lab('beta', 'Alpha'), /:9: the name "alpha" is also used on line 3/],
  ['a name with a wildcard', lab('beta', '"b.*"'), /:9: "b.\*" cannot be a name/],
  ['a name that drives a terminal', lab('beta', '"\\e[2J"'), /:9: "\\x1b\[2J" cannot be a name/],
  ['a reserved name', lab('beta', 'septet'), /:9: .* is reserved/],
  ['a later version', lab('version: 1', 'version: 2\nfuture: 1'), /^lab.yaml:1: .*\n.*upgrade Septet.$/],
  ['a tab', lab('  beta', '\tbeta'), /:9: this line is indented with a tab/],
  ['an unclosed list', lab('over: lan }]', 'over: lan }'), /:11: this is not valid YAML/],
  ['an empty file', '', /:1: a topology is a map/],
  ['a binary file', Uint8Array.of(0x50, 0x4b, 0, 0), /:1: this is not a text file/],
  ['a Latin-1 value', Buffer.from(`description: é\n${LAB}`, 'latin1'), /:1: .*\nSave the file as UTF-8/],
  ['an unused medium', `${LAB}  spare:\n`, /:13: nothing is attached to medium "spare"/],
  ['a line with three ends', GRAPH.replace('over: ac }] }', 'over: ab }] }'), /:8: .* one too many on line "ab"/],
  ['a line with one end', GRAPH.replace(/ {2}c: .*\n/, ''), /line "ac" has only one end/],
  ['one link twice', GRAPH.replace('[ab, ac]', '[ab, ab]'), /:4: .* over ab twice/],
  ['a need met twice', GRAPH.replace('switch', 'transport'), /:4: .* no use for ac/],
  [
    'a loop',
    'hosts: { a: { stack: [switch, { layer: switch, name: s, over: switch }] } }',
    /switch over s over switch/,
  ],
])('%s is refused at its line', (_case, source, message) => {
  expect(errorOf(source)).toMatch(message);
});

test('two users may not take the same selector, nor both take all', () => {
  const users = (one, other) => lab('- app', `- { layer: app, over: transport${one} }\n      - { layer: app${other} }`);
  expect(errorOf(users('', ', name: b'))).toMatch(
    /:6: .* b and app \(line 5\) both take all that comes from transport/,
  );
  expect(errorOf(users(', tsap: x', ', name: b, tsap: x'))).toMatch(/:6: .* both take the selector "x" of transport/);
});

test('names that would be one in Kubernetes are refused', () => {
  const source = 'hosts: { a: { stack: [{ layer: tcp, name: b-c }] }, a-b: { stack: [{ layer: tcp, name: c }] } }';
  expect(errorOf(source)).toContain('the full name "a-b-c"');
});

test('several mistakes are reported together', () => {
  expect(errorOf(LAB.replaceAll('link', 'lnik')).match(/^lab.yaml:\d+/gm)).toEqual(['lab.yaml:8', 'lab.yaml:10']);
});

test.each(['[', '{a: ', '[a: ', '- ', '? ', ': ', 'a: '])('%j without end meets the limit of nesting', (opening) => {
  expect(errorOf(`# deep\n${opening.repeat(200_000)}`)).toBe('lab.yaml:2: values may be nested at most 32 deep.');
});

test('nesting is counted exactly, in indented maps and through aliases too', () => {
  const indented = (depth) => `${Array.from({ length: depth }, (_, n) => `${' '.repeat(n)}a:`).join('\n')} 1`;
  const listed = (depth, inner = '1') => `${'['.repeat(depth)}${inner}${']'.repeat(depth)}`;
  const aliased = (depth) => `x-a: &a ${listed(20)}\nx-b: ${listed(depth - 21, '*a')}`;
  for (const nested of [indented, listed, aliased]) {
    expect(errorOf(nested(32))).not.toContain('deep');
    expect(errorOf(nested(33))).toContain('at most 32 deep');
  }
  expect(errorOf(indented(1000))).toBe('lab.yaml:33: values may be nested at most 32 deep.');
});

test('limits stop alias bombs, deep nesting and huge networks', () => {
  const bomb = Array.from({ length: 30 }, (_, n) => `x-${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`).join('\n');
  expect(errorOf(`x-0: &a0 x\n${bomb}`)).toContain('at most 200000 values');
  expect(errorOf('a: &a [*a]')).toContain('no anchor "a" is complete');
  expect(errorOf(`a: ${'['.repeat(40)}${']'.repeat(40)}`)).toContain('at most 32 deep');
  expect(errorOf(`a: ${'['.repeat(20)}`)).toContain('not valid YAML');
  expect(errorOf('#'.repeat(2 << 20))).toContain('at most 1048576 characters');
  const hosts = Array.from({ length: 300 }, (_, n) => `  h${n}: { stack: [tcp] }\n`).join('');
  expect(errorOf(`hosts:\n${hosts}`)).toBe('lab.yaml:258: a topology may have at most 256 hosts.');
});
