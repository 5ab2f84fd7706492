// Writes the generated modules. The layers import the primitives, so those come first.
await import('./primitives.ts');
await import('./layers.ts');

export {};
