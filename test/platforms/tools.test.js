// Who can reach the editor, for every state of the data folder. Both archives hold this code.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { require: requireTypeScript } = require('tsx/cjs/api');

const tool = (name) => requireTypeScript(`../../packaging/tools/${name}.ts`, __filename);
const { composeSettings } = tool('settings');
const { endOldSessions, readUsers, setPassword } = tool('users');
const { appendToLog } = tool('windows/log');

describe("the archives' tools", () => {
  const inData = (name) => path.join(process.env.CLX_DATA, name);
  const writeSettings = (own) => fs.writeFileSync(inData('settings.js'), `module.exports = ${JSON.stringify(own)};`);

  function settings() {
    const { log, error } = console;
    const said = [];
    console.log = console.error = (line) => said.push(line);
    try {
      return { ...composeSettings(), said: said.join('\n') };
    } finally {
      Object.assign(console, { log, error });
    }
  }

  beforeEach(() => (process.env.CLX_DATA = fs.mkdtempSync(path.join(os.tmpdir(), 'clx-data-'))));
  afterEach(() => {
    fs.rmSync(process.env.CLX_DATA, { recursive: true });
    delete process.env.CLX_DATA;
  });

  for (const own of [{}, { uiHost: '0.0.0.0' }, { adminAuth: {} }, { adminAuth: { default: { permissions: '*' } } }]) {
    it(`stay on loopback with no password and the settings ${JSON.stringify(own)}`, () => {
      writeSettings(own);
      const { uiHost, said } = settings();
      assert.equal(uiHost, '127.0.0.1');
      assert.match(said, /Run "clx-node-red password"/);
    });
  }

  it("use the user's address and login options once there is a password", () => {
    writeSettings({ uiHost: '127.0.0.2', adminAuth: { sessionExpiryTime: 60 } });
    setPassword('admin', 'long enough');
    const { uiHost, adminAuth } = settings();
    assert.equal(uiHost, '127.0.0.2');
    assert.deepEqual(adminAuth, { sessionExpiryTime: 60, type: 'credentials', users: readUsers() });
  });

  it("take a login of the user's own as a password", () => {
    const own = { type: 'credentials', users: [] };
    writeSettings({ adminAuth: own });
    const { uiHost, adminAuth } = settings();
    assert.deepEqual([uiHost, adminAuth], ['0.0.0.0', own]);
  });

  for (const content of ['', '[{"username":', '{}', '[{"username":"admin","password":"plain","permissions":"*"}]']) {
    it(`lock the editor when users.json holds ${JSON.stringify(content)}`, () => {
      fs.writeFileSync(inData('users.json'), content);
      const { uiHost, adminAuth, said } = settings();
      assert.deepEqual([uiHost, adminAuth], ['127.0.0.1', { type: 'credentials', users: [] }]);
      assert.match(said, /users\.json cannot be used.*Delete it/);
    });
  }

  it('read a users.json that Notepad has saved', () => {
    setPassword('admin', 'long enough');
    const users = readUsers();
    fs.writeFileSync(inData('users.json'), `\uFEFF${JSON.stringify(users, null, 2).replaceAll('\n', '\r\n')}`);
    assert.deepEqual(readUsers(), users);
  });

  it("change one user's password, keep the others, and end old logins once", () => {
    setPassword('admin', 'the first one');
    setPassword('operator', 'the second one');
    const before = readUsers();
    setPassword('admin', 'the third one');
    assert.notEqual(readUsers()[0].password, before[0].password);
    assert.deepEqual(readUsers().slice(1), before.slice(1));
    const survives = () => {
      fs.writeFileSync(inData('.sessions.json'), '{}');
      endOldSessions();
      return fs.existsSync(inData('.sessions.json'));
    };
    assert.deepEqual([survives(), survives()], [false, true]);
  });

  it('refuse a password that bcrypt would cut, and a name that is an option', () => {
    assert.throws(() => setPassword('admin', 'ü'.repeat(37)), /too long/);
    assert.throws(() => setPassword('--help', 'long enough'), /cannot be a user name/);
    assert.deepEqual(fs.readdirSync(process.env.CLX_DATA), []);
  });

  it('roll the log over at 5 MB', () => {
    appendToLog(inData('log'), Buffer.alloc(5e6));
    appendToLog(inData('log'), 'next');
    assert.deepEqual([fs.statSync(inData('log.1')).size, fs.readFileSync(inData('log'), 'utf8')], [5e6, 'next']);
  });
});
