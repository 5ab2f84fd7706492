import { expect, test } from 'vitest';
import { identitiesOf, listedAddresses } from './access.ts';

const PUNCTUATION = [...' !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~é'];
const passwordsWith = (mark) => [`swo${mark}rdfish`, `12${mark}34`, `${mark}swordfish`, `swordfish${mark}`];
const read = (url) => ({
  ...identitiesOf({ url })[0],
  hosts: listedAddresses({ url }).map(({ label }) => label),
});

test.each(PUNCTUATION)('a password with %j is read as it is, or the error says how to write it', (mark) => {
  for (const pass of passwordsWith(mark)) {
    const wanted = { user: 'ann', pass, hosts: ['broker:4333'] };
    expect(read(`nats://ann:${encodeURIComponent(pass)}@broker:4333`)).toEqual(wanted);
    // "%34" is a sound escape, so only the broker can tell that it was not meant as one.
    if (pass === '12%34') continue;
    const url = `nats://ann:${pass}@broker:4333`;
    if (!'%/?#,'.includes(mark)) expect(read(url)).toEqual(wanted);
    else
      expect(() => read(url)).toThrow(
        /^NATS_URL is not a URL\. In a password or a token there, write % as %25[^]*NATS_TOKEN\.$/,
      );
  }
});

test('several brokers may each repeat the credentials', () => {
  for (const url of ['ann:x@one,ann:x@two', 'nats://ann:x@one, two', 'nats://ann:x@one,nats://bob:y@two']) {
    expect(read(url)).toEqual({ user: 'ann', pass: 'x', hosts: ['one:4222', 'two:4222'] });
  }
});
