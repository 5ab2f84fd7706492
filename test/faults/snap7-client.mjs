// A user's program, which knows nothing of Septet but an address. It reads until a read fails, and says which.
import { createRequire } from 'node:module';

const { S7Client } = createRequire(import.meta.url)(process.argv[2]);

const [host, port] = process.env.SEPTET_RELAY.split(':');
const client = new S7Client();
client.SetParam(client.RemotePort, Number(port));
if (!client.ConnectTo(host, 0, 2)) process.exit(2);
let reads = 0;
while (reads < 100 && client.DBRead(1, 0, 16)) reads++;
// Unless a reset comes before it starts to wait, snap7 calls it a time-out. Its next request finds out what it was.
client.DBRead(1, 0, 16);
console.log(`read ${reads + 1} failed: ${client.ErrorText(client.LastError()).trim()}`);
process.exit(3);
