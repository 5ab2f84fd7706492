// The one program that every service runs. Its plan names the layer.
import 'reflect-metadata';

// The bundler does not keep the order of imports across chunks, and NestJS's decorators need the metadata API first.
const [{ serve }, { loadService }] = await Promise.all([import('@septet/runtime'), import('./services.ts')]);

await serve(loadService);
