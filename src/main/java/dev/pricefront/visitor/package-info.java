/** Works out a visitor's country, language and currency. */
package dev.pricefront.visitor;
