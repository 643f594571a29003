/** An address source for the routers of an imaginary vendor. The bundle exports nothing. */
package com.example.acme;
