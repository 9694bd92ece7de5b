// A mock OIDC issuer on loopback, for one public client. It holds the client to the authorization-code flow with PKCE.
import { createHash, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

export const CLIENT = 'perilune-page';
export const AUDIENCE = 'perilune';

/**
 * The test sets `redirectUri`, as a client's registration would. It may set `tokenSeconds`, `renews`, and `alter`, which changes
 * what the browser is sent back with. `grants` lists the kind of each grant that got a token.
 */
export async function startIssuer() {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const challenges = new Map();
  const refreshTokens = new Set();
  const issuer = { tokenSeconds: 600, renews: true, alter: answer => answer, grants: [] };

  const accessToken = seconds => {
    const parts = [{ alg: 'RS256', typ: 'JWT', kid: 'one' }, { iss: issuer.url, sub: 'tester', aud: AUDIENCE, exp: Math.floor(Date.now() / 1000) + seconds }];
    const signed = parts.map(part => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
    return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
  };
  const authorize = ({ response_type, client_id, redirect_uri, code_challenge_method, code_challenge, state }) => {
    if (response_type !== 'code' || client_id !== CLIENT || redirect_uri !== issuer.redirectUri || code_challenge_method !== 'S256') {
      return [400, { error: 'invalid_request' }];
    }
    const code = randomUUID();
    challenges.set(code, code_challenge);
    return [302, {}, { Location: `${redirect_uri}?${new URLSearchParams(issuer.alter({ code, state }))}` }];
  };
  const token = ({ grant_type, client_id, code, code_verifier = '', redirect_uri, refresh_token }) => {
    const proven = grant_type === 'refresh_token'
      ? issuer.renews && refreshTokens.delete(refresh_token)
      : redirect_uri === issuer.redirectUri && challenges.get(code) === createHash('sha256').update(code_verifier).digest('base64url') && challenges.delete(code);
    if (!proven || client_id !== CLIENT) {
      return [400, { error: 'invalid_grant' }];
    }
    const next = randomUUID();
    refreshTokens.add(next);
    issuer.grants.push(grant_type);
    return [200, { token_type: 'Bearer', access_token: accessToken(grant_type === 'refresh_token' ? 600 : issuer.tokenSeconds), refresh_token: next }];
  };
  const routes = {
    '/.well-known/openid-configuration': () => [200, { issuer: issuer.url, authorization_endpoint: `${issuer.url}/authorize`, token_endpoint: `${issuer.url}/token`, jwks_uri: `${issuer.url}/keys` }],
    '/keys': () => [200, { keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'one' }] }],
    '/authorize': authorize,
    '/token': token,
  };

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, issuer.url);
    const fields = request.method === 'POST' ? new URLSearchParams(await text(request)) : url.searchParams;
    const [status, body, headers] = routes[url.pathname]?.(Object.fromEntries(fields)) ?? [404, {}];
    response.writeHead(status, { 'Content-Type': 'application/json', 'Access-Control-Allow-Origin': '*', ...headers }).end(JSON.stringify(body));
  }).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return Object.assign(issuer, { url: `http://127.0.0.1:${server.address().port}` });
}
