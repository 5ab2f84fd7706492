// Stands in for kubectl, with the cluster that cluster.json in the working directory describes.
import { appendFileSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const parameters = process.argv.slice(2);
const [verb, subject] = parameters.filter((each) => !each.startsWith('-'));
const { objects = [], failure, lines = [] } = JSON.parse(readFileSync('cluster.json', 'utf8'));
appendFileSync('calls.jsonl', `${JSON.stringify({ pid: process.pid, parameters })}\n`);

const isNamed = ({ kind, metadata }) =>
  parameters.includes(`${kind.toLowerCase()}/${metadata.name}`) || subject === `${kind.toLowerCase()}s`;

if (verb === 'config') {
  process.stdout.write('test');
} else if (failure) {
  console.error(failure);
  process.exitCode = 1;
} else if (verb === 'get') {
  console.log(JSON.stringify({ items: objects.filter(isNamed) }));
} else if (verb === 'logs') {
  console.log(lines.join('\n'));
  if (parameters.includes('--follow')) globalThis.setInterval(() => undefined, 1000);
} else if (verb === 'port-forward') {
  // Like the real one, it goes on accepting connections when its pod has gone.
  const server = createServer((request, response) => {
    const isThere = readFileSync('cluster.json', 'utf8').includes(`"${subject.replace('pod/', '')}"`);
    if (isThere) response.setHeader('connection', 'close').end(subject);
    else request.socket.destroy();
  });
  server.listen(0, '127.0.0.1', () => console.log(`Forwarding from 127.0.0.1:${server.address().port} -> 1`));
}
