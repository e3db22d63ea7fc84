/** Works out a visitor's country and language from their request. */
package dev.pricefront.visitor;
