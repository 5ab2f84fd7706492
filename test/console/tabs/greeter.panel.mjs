// A panel that opens its socket by itself, without the hooks.
import { h } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Failure } from 'septet/panel';

export default function Greeter({ services, openSocket }) {
  const [greeting, setGreeting] = useState();
  const [failure, setFailure] = useState();
  const socket = useRef();
  useEffect(() => {
    socket.current = openSocket({ host: services[0].host }, { onMessage: setGreeting, onClose: setFailure });
    socket.current.send('stranger');
    return socket.current.close;
  }, []);
  const onInput = (event) => socket.current.send(event.currentTarget.value);
  return h(
    'div',
    { class: 'card form' },
    greeting && h('label', null, 'Name', h('input', { onInput })),
    h('p', { class: 'greeting' }, greeting),
    h(Failure, { message: failure }),
  );
}
