storage:
  sqlalchemy.url: sqlite+aiosqlite:///events.sqlite3
  validators:
    - nostr_relay.validators.is_signed
    - nostr_relay.validators.is_recent
gunicorn:
  bind: 127.0.0.1:PORT
  workers: 1
authentication:
  enabled: false
