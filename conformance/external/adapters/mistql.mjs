// The real MistQL: --exec 'mistql@live=node mistql.mjs'
import mistql from 'mistql'
import {serve, sourceOf, spell} from './serve.mjs'

await serve((request) => spell(mistql.query(sourceOf(request), null)))
