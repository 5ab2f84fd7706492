// The one program that every service runs. Its plan names the layer.
import { serve } from '@septet/runtime';
import { loadService } from './services.ts';

// It reports its own faults, unless it cannot even open its log.
serve(loadService).catch((error: Error) => {
  console.error(`Cannot start the log: ${error.message}. See SEPTET_LOG_LEVEL.`);
  process.exit(1);
});
