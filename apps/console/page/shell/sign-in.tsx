import { Failure } from '@septet/panel';
import type { TargetedSubmitEvent, VNode } from 'preact';
import { post, useAction } from './requests.ts';

export function SignIn({ onSignedIn }: { onSignedIn: () => void }): VNode {
  const action = useAction();
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const token = new FormData(event.currentTarget).get('token');
    action.run(() => post('/api/session', { token }).then(onSignedIn));
  };
  return (
    <form class="card form sign-in" onSubmit={submit}>
      <h1>This console needs its token</h1>
      <p class="muted">
        It is the value of <code>SEPTET_TOKEN</code> with which the network was started.
      </p>
      <label>
        Token
        <input name="token" type="password" autocomplete="current-password" required autofocus />
      </label>
      <Failure message={action.failure} />
      <button class="primary" disabled={action.busy}>
        Sign in
      </button>
    </form>
  );
}
