const greeter = {
  name: 'greeter',
  title: 'Greeter',
  layers: ['transport'],
  panel: new URL('./greeter.panel.mjs', import.meta.url),
  async serve({ parameters, socket }) {
    for await (const name of socket) {
      if (typeof name !== 'string') throw new Error('Send a name.');
      if (!socket.send(`Hello, ${name}, from ${parameters.get('host')}.`)) await socket.drained();
    }
  },
};

export default { layers: [], views: [greeter] };
