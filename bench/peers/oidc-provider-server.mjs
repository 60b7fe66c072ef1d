// oidc-provider as a benchmark peer; started by oidc-provider.sh.
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { setStorage } from "oidc-provider/lib/adapters/memory_adapter.js";
import pg from "pg";

const { PORT, DATABASE_URL, OAUTH_CLIENT } = process.env;
const client = JSON.parse(OAUTH_CLIENT);

/** One table and prepared statements, with a pool as large as Doorlog's. */
async function postgresAdapter() {
  const pool = new pg.Pool({ connectionString: DATABASE_URL, max: 16 });
  await pool.query(`
    CREATE TABLE records (model text, id text, payload jsonb NOT NULL, uid text, grant_id text, expires_at timestamptz, PRIMARY KEY (model, id));
    CREATE INDEX ON records (uid) WHERE uid IS NOT NULL;
    CREATE INDEX ON records (grant_id) WHERE grant_id IS NOT NULL`);
  const statements = {
    upsert: `INSERT INTO records VALUES ($1, $2, $3, $4, $5, now() + make_interval(secs => $6))
             ON CONFLICT (model, id) DO UPDATE SET payload = excluded.payload, expires_at = excluded.expires_at`,
    find: "SELECT payload FROM records WHERE model = $1 AND id = $2",
    findByUid: "SELECT payload FROM records WHERE model = $1 AND uid = $2",
    consume: "UPDATE records SET payload = payload || jsonb_build_object('consumed', extract(epoch FROM now())::bigint) WHERE model = $1 AND id = $2",
    destroy: "DELETE FROM records WHERE model = $1 AND id = $2",
    revokeByGrantId: "DELETE FROM records WHERE model = $1 AND grant_id = $2",
  };
  return (model) => {
    const query = async (name, ...values) => (await pool.query({ name, text: statements[name], values: [model, ...values] })).rows[0]?.payload;
    return {
      ...Object.fromEntries(Object.keys(statements).map((name) => [name, (key) => query(name, key)])),
      upsert: (id, payload, seconds) => query("upsert", id, payload, payload.uid, payload.grantId, seconds),
    };
  };
}

// Its own store in memory forgets all but the last thousand records.
setStorage(new Map());

const provider = new Provider(`http://127.0.0.1:${PORT}`, {
  ...(DATABASE_URL && { adapter: await postgresAdapter() }),
  clients: [
    {
      client_id: client.id,
      client_secret: client.secret,
      redirect_uris: [client.redirectUri],
      grant_types: ["authorization_code", "client_credentials"],
      id_token_signed_response_alg: "ES256",
    },
  ],
  jwks: { keys: [generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" })] },
  cookies: { keys: [randomUUID()] },
  findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  ttl: Object.fromEntries(["AccessToken", "ClientCredentials", "IdToken", "Grant", "Interaction", "Session"].map((model) => [model, 7200])),
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    introspection: { enabled: true, allowedPolicy: (_, asker, token) => asker.clientId === token.clientId },
    revocation: { enabled: true },
    resourceIndicators: { getResourceServerInfo: () => ({ scope: client.scope, accessTokenFormat: "jwt", jwt: { sign: { alg: "ES256" } } }) },
  },
});

/** Logs a new user in, who agrees to everything. */
async function interact(request, response) {
  const accountId = randomUUID();
  const grant = new provider.Grant({ accountId, clientId: client.id });
  grant.addOIDCScope("openid");
  grant.addResourceScope(client.resource, client.scope);
  await provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}

const serve = provider.callback();
createServer((request, response) => (request.url.startsWith("/interaction/") ? interact : serve)(request, response)).listen(Number(PORT), "127.0.0.1");
