// A program: the plainest TCP proxy, from a free port on loopback to the port that it is given.
import { connect, createServer, type AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';

const server = createServer({ noDelay: true }, (client) => {
  pipeline(
    client,
    connect({ host: '127.0.0.1', port: Number(process.argv[2]), noDelay: true }),
    client,
    () => undefined,
  );
});
server.listen(0, '127.0.0.1', () => console.log(`listening on 127.0.0.1:${(server.address() as AddressInfo).port}`));
