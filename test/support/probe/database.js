// Stands in for node-red-contrib-postgresql, which the registry that CI uses does not serve: the same node types,
// properties and messages, over the real pg driver. Its releases either raise an error or pass the message on with the
// error as its payload. This does both, so the examples must cope with either.
const pg = require('pg');

module.exports = function (RED) {
  RED.nodes.registerType('postgreSQLConfig', function (config) {
    RED.nodes.createNode(this, config);
    const { host, port, database, user, connectionTimeout } = config;
    this.settings = { host, port, database, user, connectionTimeoutMillis: connectionTimeout };
  });

  RED.nodes.registerType('postgresql', function (config) {
    RED.nodes.createNode(this, config);
    const { settings } = RED.nodes.getNode(config.postgreSQLConfig);
    this.on('input', async (msg, send, done) => {
      const client = new pg.Client(settings).on('error', () => {});
      let failure;
      try {
        await client.connect();
        msg.payload = [await client.query(config.query, msg.params ?? [])].flat().flatMap(({ rows }) => rows);
      } catch (error) {
        failure = error;
        msg.payload = String(error);
      }
      client.end().catch(() => {});
      send(msg);
      done(failure);
    });
  });
};
