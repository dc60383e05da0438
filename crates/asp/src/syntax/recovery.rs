//! Skips the rest of a faulty statement, so that it gives one error and the next is read afresh.

use super::lexer::Token;
use super::parser::Parser;

impl Parser<'_> {
    /// `first` is the token that the statement began with.
    pub(super) fn skip_statement(&mut self, first: Token) {
        self.depth = 0;
        // A weak constraint that got as far as its full stop lacks its cost, and the next
        // statement has begun.
        if first == Token::Symbol(":~") && self.previous_text() == "." {
            return;
        }
        if self.at("#script") {
            // A script is in another language, so its text is not even split into tokens.
            self.skip_text_past("#end");
        } else if self.at("#theory") || self.at("&") {
            self.skip_theory();
        }
        let mut ends_in_bracket = matches!(first, Token::Symbol(":~" | "["));
        while self.token != Token::End {
            let is_stop = self.at(".") && !self.at_decimal_point();
            let is_bracket = ends_in_bracket && self.at("]");
            self.advance();
            // Weak constraints and some directives go on after their full stop, as in `. [1@2]`.
            let goes_on = is_stop && self.at("[");
            if is_bracket || (is_stop && !goes_on) {
                return;
            }
            ends_in_bracket |= goes_on;
        }
    }

    /// A theory's operators may have dots in them, so only a dot outside all braces is a stop.
    fn skip_theory(&mut self) {
        let mut depth = 0usize;
        while self.token != Token::End && (depth > 0 || !self.at(".")) {
            if self.at("{") {
                depth += 1;
            } else if self.at("}") {
                depth = depth.saturating_sub(1);
            }
            self.advance();
        }
    }
}
